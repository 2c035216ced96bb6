"""Tiers: probabilities -> what to do about a word."""

from dataclasses import dataclass

from spelllsp.correct.findings import REASONS, Tier
from spelllsp.correct.settings import Settings
from spelllsp.model.model import Parameters


@dataclass(frozen=True)
class Thresholds:
    """`autocorrect` and `suggest` bound the best fix's probability, the rest any mistake's."""

    autocorrect: float
    suggest: float
    list_non_word: float
    list_by_reason: tuple[float, ...]  # for a word that is not unknown, in the order of REASONS
    tolerated: float
    is_chosen: bool  # whether the user set the one for `list`

    @classmethod
    def of(cls, settings: Settings, fitted: Parameters) -> "Thresholds":
        def either(chosen: float | None, default: float) -> float:
            return default if chosen is None else chosen

        return cls(
            either(settings.autocorrect_threshold, fitted.autocorrect),
            either(settings.suggest_threshold, fitted.suggest),
            either(settings.list_threshold, fitted.list_non_word),
            tuple(
                either(
                    settings.list_threshold, fitted.list_slips.get(reason, fitted.list_real_word)
                )
                for reason in REASONS
            ),
            fitted.quiet,
            settings.list_threshold is not None,
        )

    def tier(self, unknown: bool, wrong: float, best: float) -> Tier:
        """A selected suspect's, by the probabilities alone and before `safety`."""
        if unknown and (wrong < self.list_non_word or not best):
            return Tier.FLAG
        return Tier.AUTOCORRECT if best >= self.autocorrect else self.offered(best)

    def offered(self, best: float) -> Tier:
        """The tier of an alarm whose fix is not automatic."""
        return Tier.SUGGEST if best >= self.suggest else Tier.LIST
