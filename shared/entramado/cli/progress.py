"""A progress bar on standard error, for work that lasts long enough to need one."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

_PATIENCE_SECONDS = 0.7
_REDRAW_SECONDS = 0.1


@asynccontextmanager
async def showing(state: Callable[[], tuple[str, float]]) -> AsyncIterator[None]:
    """Draw the words and the fraction that `state` gives, until the block ends."""
    drawing = asyncio.create_task(_draw(state))
    try:
        yield
    finally:
        drawing.cancel()
        with suppress(asyncio.CancelledError):
            await drawing


async def _draw(state: Callable[[], tuple[str, float]]) -> None:
    await asyncio.sleep(_PATIENCE_SECONDS)
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(state()[0], total=1.0)
        while True:
            words, fraction = state()
            bar.update(task, description=words, completed=fraction)
            await asyncio.sleep(_REDRAW_SECONDS)
