(?x)
(?<key> \w+ )   # before the sign
= (?<value> \w+ )
