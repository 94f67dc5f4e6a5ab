"""MEG-4 BASIC: text -> syntax tree -> checks -> IR."""
