(?<year>\d{4})-(?<month>\d\d)
