"""The address space: RAM, named registers, banked windows and the key queue."""
