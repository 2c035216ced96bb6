"""What a run amounts to, in the line that ends its report."""

from collections import Counter
from dataclasses import dataclass, field

from spelllsp.cli.console import plural
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.correct.findings import Tier


@dataclass
class Tally:
    """`known` findings are in the baseline or on old lines. `foreign` counts files that are not
    English, and `passed_over` those in formats that a walk takes only when told to. Of the files
    that were asked for, some are checked `without_reader`, and some stay `unread`.

    `--fix-word` would make `to_fix` fixes, and leaves `not_prose`. `shows_known` is a hint.
    """

    files: int = 0
    shown: Counter[Tier] = field(default_factory=Counter)
    hidden: Counter[Tier] = field(default_factory=Counter)
    fixable: int = 0
    fixed: int = 0
    to_fix: int = 0
    not_prose: int = 0
    known: int = 0
    shows_known: str = ""
    foreign: int = 0
    passed_over: int = 0
    without_reader: int = 0
    unread: int = 0

    def add(self, job: Job, outcome: Outcome) -> None:
        tiers = Counter(item.finding.tier for item in outcome.findings)
        self.files += outcome.checked
        self.without_reader += outcome.checked and job.format == "data"
        self.unread += not (outcome.checked or outcome.error)
        self.foreign += outcome.foreign
        self.known += outcome.known
        self.shown += tiers
        self.hidden += outcome.hidden
        self.not_prose += outcome.not_prose
        self.fixed += outcome.fixed * job.fix
        if not job.autocorrects:
            self.to_fix += outcome.fixed * job.diff
            self.fixable += tiers[Tier.AUTOCORRECT] * job.fix
        elif not job.fix:  # a diff has counted the fixes that only other fixes make certain
            self.fixable += outcome.fixed if job.diff else tiers[Tier.AUTOCORRECT]

    def reaches(self, tier: Tier) -> bool:
        return any(each.at_least(tier) for each in (*self.shown, *self.hidden))

    def summary(self) -> str:
        flags = self.hidden[Tier.FLAG]
        others = self.hidden.total() - flags
        found = plural(self.shown.total(), "finding") if self.shown else "No findings"
        remarks = [
            (self.fixed, f"{self.fixed:,} fixed"),
            (self.to_fix, f"{self.to_fix:,} to fix with --fix-word"),
            (self.not_prose, f"{self.not_prose:,} not fixed, as perhaps not prose (--interactive)"),
            (self.fixable, f"{self.fixable:,} fixable with --fix"),
            (self.known, f"{self.known:,} older left out{self.shows_known}"),
            (others, f"{others:,} less certain hidden (--show list)"),
            (flags, f"{plural(flags, 'flag')} hidden (--show flag)"),
            (self.foreign, f"{plural(self.foreign, 'file')} skipped as in another language"),
            (
                self.without_reader,
                f"{plural(self.without_reader, 'file')} with no reader checked only for "
                "well-known misspellings",
            ),
            (self.unread, f"{plural(self.unread, 'file')} not read (binary, data or generated)"),
            (
                self.passed_over,
                f"{plural(self.passed_over, 'file')} in other formats passed over (--all)",
            ),
        ]
        parts = [f"{found} in {plural(self.files, 'file')}"]
        return "; ".join(parts + [remark for count, remark in remarks if count]) + "."
