// What `#holidays` is in Node. This file is CommonJS so that date-holidays, which takes longer to load than all the rest,
// is loaded on first use, by a `require` that bundlers can follow.
let poland;

exports.holidaysIn = (year) => {
  poland ??= new (require('date-holidays'))('PL', { types: ['public'], languages: ['en'] });
  return poland.getHolidays(year).map(({ date, name }) => ({ date: date.slice(0, 10), name }));
};
