// The least that a Node server can do with a POST: read the body and send it back.
import { createServer } from 'node:http';

createServer((request, response) => {
  const chunks = [];
  request.on('data', (chunk) => chunks.push(chunk));
  request.on('end', () => {
    response.statusCode = 202;
    response.setHeader('Content-Type', 'application/json').end(Buffer.concat(chunks));
  });
}).listen(Number(process.argv[2]), '127.0.0.1');
