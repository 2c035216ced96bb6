"""A project's findings -> the entries that its word list could gain, and which are typos."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING, Literal, NamedTuple

from spelllsp.cli.examining import engine_for
from spelllsp.cli.jobs import Job, Outcome
from spelllsp.cli.locating import Located
from spelllsp.cli.words.terms import Terms, is_used_throughout
from spelllsp.cli.words.usage import Usage
from spelllsp.correct.findings import Finding, Tier
from spelllsp.project.discovery import Source
from spelllsp.project.wordlists import headword, user_list
from spelllsp.text.tokens import is_word, tokenize

if TYPE_CHECKING:
    from spelllsp.correct.engine import Engine

# What each fact about the whole project multiplies the odds of a typo by. Set by judgement.
_USED_IN_CODE = 1 / 20
_FIX_IS_COMMONER = 3
_FIX_IS_ABSENT = 1 / 2
_TYPO_ODDS = 1 / 4  # an accepted typo is never found again, so doubt counts against a word
_MOST_SURE = 0.9999
_LINES_ALONE = 5

_RECURRING = 3  # alarms
_SLIP_SHARE = 1 / 4  # a real word that alarms in fewer of its uses is, there, probably a slip
_NAME_SHARE = 3 / 4  # of a word's uses that have a capital, if it is a name

Kind = Literal["unknown", "real-word", "phrase"]


class Use(NamedTuple):
    job: Job
    item: Located


@dataclass
class Candidate:
    """`fix` is set if it looks like a mistake, rather than a term of the project."""

    kind: Kind
    uses: list[Use] = field(default_factory=list)
    fix: str | None = None

    @property
    def entry(self) -> str:
        forms = Counter(_entry(self.kind, use.item) for use in self.uses)
        return max(forms, key=lambda form: (form.islower(), forms[form]))

    @property
    def findings(self) -> list[Finding]:
        return [use.item.finding for use in self.uses]

    @property
    def files(self) -> int:
        return len({use.job.path for use in self.uses})

    @property
    def spread(self) -> int:
        """Its files, where copies of one sentence count once."""
        return min(self.files, len({use.item.entry for use in self.uses}))


def candidates(results: Sequence[tuple[Job, Outcome]], usage: Usage) -> list[Candidate]:
    """The commonest first."""
    uses = [Use(job, item) for job, outcome in results for item in outcome.findings]
    unknown = _grouped("unknown", filter(_is_unknown_word, uses))
    for candidate in unknown:
        candidate.fix = _fix_if_typo(candidate, usage)
    if unknown:
        typos = {each.entry.lower() for each in unknown if each.fix}
        terms = Terms(usage, typos, _engine(unknown[0]))
        for candidate in unknown:
            candidate.fix = terms.meant_by(candidate.entry) or candidate.fix
    real = [use for use in uses if use.item.finding.kind == "real-word"]
    capitals = [use for use in uses if use.item.finding.reason == "capitals"]
    found = [*unknown, *_real_words(real, usage), *_miscased(capitals, usage), *_phrases(real)]
    return sorted(found, key=lambda each: (-len(each.uses), each.entry.lower()))


def by_list(
    wanted: Sequence[Candidate], sources: Sequence[Source], user: bool = False
) -> dict[Path, set[str]]:
    """Each entry goes to the list of every project that uses it, or else to the user's own."""
    projects = {source.path.parent: source.project for source in sources}
    lists = {at: project.word_list(at, Path.cwd()) for at, project in projects.items()}
    chosen: dict[Path, set[str]] = defaultdict(set)
    for candidate in wanted:
        paths = {user_list()} if user else {lists[use.job.path.parent] for use in candidate.uses}
        for path in paths:
            chosen[path].add(candidate.entry)
    return chosen


def _entry(kind: Kind, item: Located) -> str:
    return (item.accepting or "") if kind == "phrase" else headword(item.finding.word)


def _grouped(kind: Kind, uses: Iterable[Use]) -> list[Candidate]:
    groups: dict[str, Candidate] = defaultdict(lambda: Candidate(kind))
    for use in uses:
        groups[_entry(kind, use.item).lower()].uses.append(use)
    return [candidate for entry, candidate in groups.items() if entry]


def _is_one_word(finding: Finding) -> bool:
    word = headword(finding.word)
    return tokenize(word) == [word] and is_word(word)


def _is_unknown_word(use: Use) -> bool:
    finding = use.item.finding
    is_unknown = finding.kind == "non-word" and finding.reason in ("spelling", "dialect")
    return is_unknown and _is_one_word(finding)


def _engine(candidate: Candidate) -> Engine:
    return engine_for(replace(candidate.uses[0].job.settings, deep=False))


def _judged_alone(candidate: Candidate) -> list[Finding]:
    """Findings in a few of its lines, each by itself, since repeats make a check lenient."""
    if len(candidate.uses) == candidate.files:
        return []
    items = [use.item for use in candidate.uses[:_LINES_ALONE]]
    found = _engine(candidate).check_all([(item.excerpt.strip(), "text") for item in items])
    words = {item.finding.word for item in items}
    return [finding for line in found for finding in line if finding.word in words]


def _fix_if_typo(candidate: Candidate, usage: Usage) -> str | None:
    alone = _judged_alone(candidate)
    findings = [finding for finding in (*candidate.findings, *alone) if finding.suggestions]
    if not findings:
        return None
    surest = max(findings, key=lambda finding: finding.confidence)
    word, fix = candidate.entry.lower(), surest.suggestions[0].text
    if surest.reason == "dialect" or surest.identifier or _engine(candidate).is_misspelling(word):
        return fix
    if is_used_throughout(word, fix, usage):
        return None
    if len(candidate.uses) == 1 and word not in usage.code:  # the check knew all that we do
        return None if surest.tier == Tier.FLAG else fix
    means = [fmean(f.confidence for f in found) for found in (candidate.findings, alone) if found]
    chance = min(_MOST_SURE, max(means))
    # A writer's habit spreads as a term does, so many files are only mild evidence.
    odds = chance / (1 - chance) / candidate.spread
    if word in usage.code:
        odds *= _USED_IN_CODE
    if usage.uses(fix) > len(candidate.uses):
        odds *= _FIX_IS_COMMONER
    elif not usage.uses(fix):
        odds *= _FIX_IS_ABSENT
    return fix if odds > _TYPO_ODDS else None


def _real_words(uses: Sequence[Use], usage: Usage) -> Iterator[Candidate]:
    """Those that alarm among many neighbours. An entry would silence them everywhere."""
    words = (
        u for u in uses if u.item.finding.reason == "spelling" and _is_one_word(u.item.finding)
    )
    for candidate in _grouped("real-word", words):
        if len({use.item.entry for use in candidate.uses}) < _RECURRING:
            continue
        fix, used = _usual_fix(candidate), usage.uses(candidate.entry)
        alarms_often = len(candidate.uses) >= _SLIP_SHARE * used
        is_name = usage.capitalised[candidate.entry.lower()] >= _NAME_SHARE * used
        if alarms_often or is_name:
            is_term = is_name and used > usage.uses(fix)
            yield replace(candidate, fix=None if is_term else fix)


def _miscased(uses: Sequence[Use], usage: Usage) -> Iterator[Candidate]:
    """Lower case, if the project mostly keeps to it, is a house style. "Github" is never one."""
    for candidate in _grouped("real-word", (u for u in uses if _is_one_word(u.item.finding))):
        if len(candidate.uses) >= _RECURRING:
            word = candidate.entry
            is_style = word.islower() and usage.plain[word] > usage.prose[word] / 2
            yield replace(candidate, fix=None if is_style else _usual_fix(candidate))


def _phrases(uses: Sequence[Use]) -> Iterator[Candidate]:
    """Nothing tells a template's sound sentence from its faulty one, so each keeps its fix."""
    for candidate in _grouped("phrase", uses):
        if len(candidate.uses) >= _RECURRING:
            yield replace(candidate, fix=_usual_fix(candidate))


def _usual_fix(candidate: Candidate) -> str:
    fixes = Counter(finding.suggestions[0].text for finding in candidate.findings)
    return fixes.most_common(1)[0][0]
