(?x)
(?<year>\d{4})
(?<year>\d\d)
