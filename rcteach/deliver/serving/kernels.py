"""The lecture's kernels: each is started before its page is asked for, and ends when that page has gone."""

import asyncio
import time
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.ioloop import IOLoop, PeriodicCallback

from ... import views

_SPARE = 2  # One for the next page, and one for a quick change of mind.
_WARM_UP = "from rcteach.deliver.serving.pages import warm_up; warm_up({!r}); del warm_up"
# In seconds. A page that is closed says so at once; these catch one that crashed, lost its network or never loaded.
_PATIENCE, _CHECK = 20, 2


class Kernels(AsyncMappingKernelManager):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._spare: list[asyncio.Task[str]] = []
        self._alone: dict[str, int] = {}  # For each kernel that a page was given, the seconds that it has had none.
        self.loading: set[Any] = set()  # Pages that are being sent, whose browsers cannot have connected yet.
        self._stopped, self._busy_until = False, 0.0
        IOLoop.current().add_callback(self._refill)
        PeriodicCallback(self._end_deserted, 1000 * _CHECK).start()

    def _refill(self) -> None:
        while len(self._spare) < _SPARE and not self._stopped:
            self._spare.append(asyncio.ensure_future(self._prepare(self._spare[-1:])))

    async def _prepare(self, ahead: list[asyncio.Task[str]]) -> str:
        """Start a kernel, and derive the explorers' formulas in it, one explorer at a time, until a page takes it."""
        if ahead:  # One kernel at a time, so that the first is ready sooner.
            await asyncio.wait(ahead)
        await self._give_way()
        kernel_id = await super().start_kernel(kernel_name="python3")
        client: Any = self.get_kernel(kernel_id).client()
        client.start_channels()
        try:
            await client.wait_for_ready(timeout=120)
            for name in views.designs():
                await client.execute(_WARM_UP.format(name), silent=True, reply=True, timeout=120)
                await self._give_way()
                if asyncio.current_task() not in self._spare:
                    break
        except (TimeoutError, RuntimeError):
            self.log.warning("A kernel was not ready in time. Its page will be slow to open.")
        finally:
            client.stop_channels()
        return kernel_id

    async def _give_way(self) -> None:
        """A spare kernel leaves the processor to a page that is opening."""
        while asyncio.current_task() in self._spare and (self.loading or time.monotonic() < self._busy_until):
            await asyncio.sleep(0.02)

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        """Every page gets this Python's kernel, whichever its notebook names: only this one is sure to have rcteach."""
        self._refill()
        taken = self._spare.pop(0)
        self._refill()
        self._alone[kernel_id := await taken] = 0
        self._busy_until = time.monotonic() + 2
        return kernel_id

    async def _end_deserted(self) -> None:
        for kernel_id in list(self._alone):
            if kernel_id not in self:
                del self._alone[kernel_id]
            elif self.loading or self.kernel_model(kernel_id)["connections"]:
                self._alone[kernel_id] = 0
            elif self._alone[kernel_id] < _PATIENCE:
                self._alone[kernel_id] += _CHECK
            else:
                del self._alone[kernel_id]
                await self.shutdown_kernel(kernel_id)

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        self._stopped = True
        await super().shutdown_all(now=True)
