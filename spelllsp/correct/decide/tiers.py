"""Tiers: probabilities -> what to do about a word."""

from dataclasses import dataclass

from spelllsp.correct.findings import Tier
from spelllsp.correct.settings import Settings
from spelllsp.model.arrays import Floats
from spelllsp.model.model import Parameters


@dataclass(frozen=True)
class Thresholds:
    """`autocorrect` and `suggest` bound the best fix's probability, the rest any mistake's."""

    autocorrect: float
    suggest: float
    chosen_alarm: float | None  # the user's, for `list`
    tolerated: float

    @classmethod
    def of(cls, settings: Settings, fitted: Parameters) -> Thresholds:
        def either(chosen: float | None, default: float) -> float:
            return default if chosen is None else chosen

        return cls(
            either(settings.autocorrect_threshold, fitted.autocorrect),
            either(settings.suggest_threshold, fitted.suggest),
            settings.list_threshold,
            fitted.quiet,
        )

    def alarm(self, of_head: Floats | float) -> Floats | float:
        """The user's threshold takes the place of every head's."""
        return of_head if self.chosen_alarm is None else self.chosen_alarm

    def tier(self, wrong: float, best: float, of_head: float) -> Tier:
        """A selected suspect's, by the probabilities alone and before `safety`."""
        if wrong < self.alarm(of_head) or not best:
            return Tier.FLAG
        return Tier.AUTOCORRECT if best >= self.autocorrect else self.offered(best)

    def offered(self, best: float) -> Tier:
        """The tier of an alarm whose fix is not automatic."""
        return Tier.SUGGEST if best >= self.suggest else Tier.LIST
