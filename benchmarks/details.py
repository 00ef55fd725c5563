"""The catalogue's start-up and look-ups, and the joints and foundation of a house of 24 walls.

python -m benchmarks.details
"""

import time
from collections.abc import Callable

from entramado.schemas.details import DetailsRequest, JointChoices
from entramado.schemas.orders import Order, Wanted
from entramado.service.database import Database
from entramado.service.settings import Settings
from entramado.stock import Stock
from entramado_checks.details import design_details
from entramado_materials import catalogue
from entramado_materials.service import SERVICE
from tests.support.details import joint, request, wall

JOINTS = JointChoices()


def report(name: str, work: Callable[[], object], goal_ms: float, rounds: int) -> None:
    """The least CPU time of some rounds."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        work()
        times.append(1000 * (time.process_time() - start))
    print(f"{name:34} {min(times):7.1f} ms  {min(times) / goal_ms:4.0%} (goal {goal_ms:g} ms)")


def house() -> DetailsRequest:
    """Twelve walls on the ground and twelve above them, under two decks."""
    lines = [([0, 2000 * n], [6000, 2000 * n]) for n in range(6)]
    lines += [([1200 * n, 0], [1200 * n, 10_000]) for n in range(6)]
    bases = [
        wall(str(n), *line, shear=15_000 + 2000 * n) | {"lifts_as_it_slides": True}
        for n, line in enumerate(lines)
    ]
    joints = [joint("wall_plate", [0, 0, 0, 2 + n / 4], count=6000) for n in range(12)]
    joints += 2 * [
        joint("joist_end", [300, 900, -2000, 0]),
        joint("beam_end", [4000, 6000, 0, 0], b=100, d=250, hung=True),
        joint("chord_splice", [0, 0, 0, 15_000]),
    ]
    return DetailsRequest.model_validate(request(joints=joints, bases=bases))


def main() -> None:
    database = Database(Settings(database_url="sqlite://"))
    report("Seeding the catalogue, cold", lambda: database.prepare(SERVICE.storage), 150, 1)

    stock, body = Stock(), house()
    fasteners = [*JOINTS.nails, *JOINTS.bolts, *JOINTS.lag_screws]
    named = [
        ("timber", "ni-pino"),
        ("steels", JOINTS.steel),
        *(("fasteners", id) for id in fasteners),
    ]
    order = Order(wanted=[Wanted(shelves=[shelf], id=id, place=[]) for shelf, id in named])

    def deliver() -> None:
        with database.reading() as session:
            stock.delivery = catalogue.deliver(session, "local", order)

    report(f"An order of {len(named)} entries", deliver, 5, 20)
    report("Details of 24 walls", lambda: design_details(body, stock, False), 100, 10)


if __name__ == "__main__":
    main()
