"""The state of all the devices, in one block."""

from cpu.state import CpuMemory
from meg4.dsp.state import SoundState
from meg4.gpu.state import VideoState
from meg4.gpu.state3d import SceneState
from meg4.input.state import InputState
from mmio.state import array


class Machine(CpuMemory, VideoState, SceneState, InputState, SoundState):
    random_state: memoryview = array("u4", 1)
