import type { Terminal } from './terminal.ts';

interface Stream {
  write(text: string | Uint8Array): unknown;
  isTTY?: boolean;
}

/** Returns a command's streams. If standard error is a terminal, they have a status line that any output erases. */
export function withStatusLine(stdout: Stream, stderr: Stream): Omit<Terminal, 'exitCode'> {
  let shown = '';
  function status(text: string) {
    if (text === shown) return;
    stderr.write(`\r${text.padEnd(shown.length)}${text ? '' : '\r'}`);
    shown = text;
  }
  const erasingBefore = (stream: Stream) => (text: string | Uint8Array) => {
    status('');
    stream.write(text);
  };
  return { out: erasingBefore(stdout), err: erasingBefore(stderr), status: stderr.isTTY ? status : undefined };
}
