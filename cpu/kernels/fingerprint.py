"""What a kernel is made of: the functions that it reaches, and a digest that changes with them.

The digest follows calls and constants into other files, which numba's own cache does not.
"""

import hashlib
from types import CodeType, FunctionType, ModuleType

import numpy as np

from cpu.primitives import PRIMITIVES
from cpu.routines import Routine, fail

LIBRARIES = {"math", "numpy"}


class Fingerprint:
    def __init__(self, routine: Routine, record: np.dtype[np.void]) -> None:
        self.functions: list[FunctionType] = []
        self.can_fail = False
        self._names: set[str] = set()
        self._parts: list[object] = [routine.params, routine.result, routine.inline]
        self._add(routine.function, ())
        self._parts += [item for item in (record.fields or {}).items() if item[0] in self._names]

    def digest(self, salt: str) -> str:
        return hashlib.sha256(repr((salt, self._parts)).encode()).hexdigest()[:20]

    def _add(self, value: object, names: tuple[str, ...]) -> None:
        if isinstance(value, ModuleType):
            if value.__name__.partition(".")[0] not in LIBRARIES:
                for name in names:
                    self._add(vars(value).get(name), ())
        elif isinstance(value, np.ndarray):
            self._parts.append(
                (value.dtype, value.shape, hashlib.sha256(value.tobytes()).hexdigest())
            )
        elif not isinstance(value, FunctionType):
            self._parts.append(value)
        elif value in self.functions:
            self._parts.append(self.functions.index(value))
        elif value in PRIMITIVES:
            self.can_fail |= value is fail
            self._parts.append(value.__name__)
        else:
            self.functions.append(value)
            self._parts.append(value.__defaults__)
            for cell in value.__closure__ or ():
                self._add(cell.cell_contents, ())
            self._add_code(value.__code__, value.__globals__)

    def _add_code(self, code: CodeType, scope: dict[str, object]) -> None:
        self._names.update(code.co_names)
        self._parts += [code.co_code, code.co_names]
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                self._add_code(constant, scope)
            else:
                self._parts.append(constant)
        for name in code.co_names:
            self._add(scope.get(name), code.co_names)
