import random

from meg4.system.heap import free, malloc, realloc
from tests.helpers import console, output


def test_blocks_never_overlap_and_keep_their_content():
    board, dice, live = console("").board, random.Random(1), {}
    ram, start = board.machine.ram, board.machine.heap_end[0]
    for turn in range(3000):
        size, old = dice.choice([1, 7, 100, 9000, 150000]), dice.choice([0, 0, *list(live)[:3]])
        if old and turn % 3 == 0:
            assert free(board, old) == 1
            assert free(board, old) == 0
            del live[old]
        elif address := realloc(board, old, size):
            assert ram[address : address + size] == live.pop(old, b"")[:size].ljust(size, b"\0")
            live[address] = ram[address : address + size] = dice.randbytes(size)
        assert all(bytes(ram[at : at + len(content)]) == content for at, content in live.items())
    for address in live:
        free(board, address)
    assert malloc(board, 580000) == start


def test_a_full_heap_leaves_room_to_say_so(engine):
    assert output('WHILE malloc%(1000)\nWEND\nprintf("%s", "full")', engine) == "full"
