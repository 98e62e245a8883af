café+
