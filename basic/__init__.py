"""BASIC: a Lark grammar, the checks, and the way down to the IR. It knows no device."""
