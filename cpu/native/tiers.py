"""Which procedures LLVM optimises. That takes ten times as long as plain translation, and people
restart a cart after every edit, so the effort goes where the loops are."""

from itertools import accumulate

from cpu.ir import Op, Procedure

BUDGET = 4000  # instructions; LLVM takes about a second over that many
LOOP_WEIGHT = 16.0  # how often a loop is taken to go round
DEEPEST = 4


def worth_optimising(procedures: list[Procedure]) -> set[Procedure]:
    """Those whose instructions are likely to run the most often, as far as the budget goes."""
    weights = {procedure: _block_weights(procedure) for procedure in procedures}
    sizes = {p: [len(block.code) for block in p.blocks] for p in procedures}
    calls = dict.fromkeys(procedures, 1.0)
    for caller in procedures:  # Callers mostly come first, which is near enough for a guess.
        for block, weight in zip(caller.blocks, weights[caller], strict=True):
            for callee in (instr.detail for instr in block.code if instr.op is Op.CALL):
                often = LOOP_WEIGHT**2 if callee is caller else weight
                calls[callee] = min(max(calls[callee], calls[caller] * often), LOOP_WEIGHT**DEEPEST)

    def heat(p: Procedure) -> float:
        return (
            calls[p] * sum(w * n for w, n in zip(weights[p], sizes[p], strict=True)) / sum(sizes[p])
        )

    chosen, left = set(), BUDGET
    for procedure in sorted(procedures, key=heat, reverse=True):
        if heat(procedure) > 1 and sum(sizes[procedure]) <= left:
            chosen.add(procedure)
            left -= sum(sizes[procedure])
    return chosen


def _block_weights(procedure: Procedure) -> list[float]:
    changes = [0] * (len(procedure.blocks) + 1)
    for first, last in dict(sorted(procedure.loops())).items():
        changes[first] += 1
        changes[last + 1] -= 1
    return [LOOP_WEIGHT ** min(depth, DEEPEST) for depth in accumulate(changes[:-1])]
