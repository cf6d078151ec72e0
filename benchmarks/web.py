"""The figures that are measured through HTTP."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median, quantiles
from typing import NamedTuple

from benchmarks import asking
from benchmarks.asking import Work
from benchmarks.figures import Figure, Target, rounded
from benchmarks.plan import Plan
from benchmarks.registers import Register
from benchmarks.timing import Load, latencies, latencies_beside, rates

# Each with the share of the floor's rate that it should reach.
_RECORDS = {
    "Public record, page": (asking.record_page, 70),
    "Public record, API": (asking.record_by_api, 85),
}
_SEARCHES = {
    "Search by prefix": asking.prefix,
    "Search by part of a name": asking.part,
    "Search with one typo": asking.typo,
    "Rescuer's search with one typo": asking.typo_at_desk,
    "Rescuer's search by garbled number": asking.garbled_number,
    "Search by a name as heard": asking.heard_name,
    "Search with two typos": asking.two_typos,
    "Rescuer's search by a name as heard": asking.heard_name_at_desk,
    "Rescuer's search by two facts that differ": asking.two_facts,
    "Rescuer's search by a logged call": asking.mayday,
    "Rescuer's search by a DSC alert": asking.alert,
    "Rescuer's search by a beacon with a slip": asking.beacon_slip,
    "Rescuer's search by description": asking.description,
    "Rescuer's search by a person": asking.person,
    "Rescuer's search among near numbers": asking.near_numbers,
}
_STAFF_PAGES = {
    "Queue": asking.queue,
    "Register, two filters and a sort": asking.register_list,
    "Header search": asking.header_search,
    "Dashboard": asking.dashboard,
    "Rescue card": asking.rescue_card,
}
_GROWTH = Target("≤", 1.5, "×")


class Served(NamedTuple):
    register: Register
    port: int

    def load(self, work: Work) -> Load:
        self.register.installation.warm()
        return Load(self.port, work(self.register))


@dataclass(frozen=True)
class Web:
    plan: Plan
    floor: Served
    large: Served
    small: Served
    sparse: Served
    doubled: Served
    """The large register, with two web processes."""

    def figures(self) -> Iterator[Figure]:
        yield from self._records()
        yield self._rescuers_record()
        yield self._two_processes()
        yield from self.searches()
        yield from self.staff_pages()
        yield from self._approvals()

    def searches(self) -> Iterator[Figure]:
        for name, work in _SEARCHES.items():
            floor, large, small = self._latencies(work, self.large, self.small)
            slow = quantiles(large, n=20)[-1]
            yield _ratio(f"{name}, 95th percentile", slow, median(floor), _floors(25))
            yield _ratio(f"{name}, growth", median(large), median(small), _GROWTH)

    def staff_pages(self) -> Iterator[Figure]:
        for name, work in _STAFF_PAGES.items():
            floor, large, small = self._latencies(work, self.large, self.small)
            times = f"{rounded(median(large))} / {rounded(median(floor))} ms"
            slow = f"95th percentile {rounded(quantiles(large, n=20)[-1])} ms"
            yield Figure(
                f"{name}, median", f"{times}; {slow}", median(large) / median(floor), _floors(25)
            )
            yield _ratio(f"{name}, growth", median(large), median(small), _GROWTH)

    def _records(self) -> Iterator[Figure]:
        loads = [
            self.floor.load(asking.floor),
            *(self.large.load(work) for work, _share in _RECORDS.values()),
        ]
        floor, *others = rates(loads, self.plan.turns, self.plan.seconds_a_turn)
        busy = f"the load generator {floor.generator_busy:.0%} busy"
        yield Figure("Floor", f"{floor.a_second:,.0f} a second, {busy}")
        for (name, (work, least)), rate in zip(_RECORDS.items(), others, strict=True):
            share = 100 * rate.a_second / floor.a_second
            yield Figure(name, f"{rate.a_second:,.0f} a second", share, Target("≥", least, "%"))
            _floor, large, small = self._latencies(work, self.large, self.small)
            yield _ratio(f"{name}, growth", median(large), median(small), _GROWTH)

    def _rescuers_record(self) -> Figure:
        loads = [
            self.large.load(work) for work in (asking.record_for_rescuer, asking.record_by_api)
        ]
        whole, public = map(median, latencies(loads, self.plan.turns, self.plan.requests_a_turn))
        return _ratio(
            "Rescuer's record by API, to the public one", whole, public, Target("≤", 2, "×")
        )

    def _two_processes(self) -> Figure:
        """The load generator needs some of the same two cores."""
        loads = [site.load(asking.record_page) for site in (self.doubled, self.large)]
        two, one = (
            rate.a_second for rate in rates(loads, self.plan.turns, self.plan.seconds_a_turn)
        )
        detail = f"{two:,.0f} / {one:,.0f} a second"
        return Figure("Two web processes, to one", detail, two / one, Target("≥", 1.5, "×"))

    def _while_approving(self, approvals: Load) -> Figure:
        beside, alone = latencies_beside(
            self.large.load(asking.record_by_api),
            approvals,
            self.plan.turns,
            self.plan.approvals_beside,
        )
        work = "A look-up while approvals run, to one alone"
        return _ratio(work, median(beside), median(alone), Target("≤", 1.5, "×"))

    def _approvals(self) -> Iterator[Figure]:
        loads = [site.load(asking.approval) for site in (self.large, self.small, self.sparse)]
        times = latencies(
            [self.floor.load(asking.floor), *loads], self.plan.turns, self.plan.requests_a_turn
        )
        floor, large, small, sparse = map(median, times)
        yield _ratio("Approval, median", large, floor, _floors(10))
        yield _ratio("Approval, growth", large, small, _GROWTH)
        yield _ratio("Approval, fullest series to emptiest", large, sparse, Target("≤", 1.3, "×"))
        yield self._while_approving(loads[0])

    def _latencies(self, work: Work, *sites: Served) -> list[list[float]]:
        """The floor's, and then each site's."""
        loads = [self.floor.load(asking.floor), *(site.load(work) for site in sites)]
        return latencies(loads, self.plan.turns, self.plan.requests_a_turn)


def _floors(count: int) -> Target:
    return Target("≤", count, " floors")


def _ratio(work: str, ours: float, other: float, target: Target) -> Figure:
    return Figure(work, f"{rounded(ours)} / {rounded(other)} ms", ours / other, target)
