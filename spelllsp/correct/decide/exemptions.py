"""Exemptions: standard licences, `ignore-patterns`, and what the project told its other checkers.

They are applied to the finished findings, so they can only take some away.
"""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from spelllsp.correct.findings import Finding, Tier
from spelllsp.correct.propose.own_words import OwnWords
from spelllsp.correct.settings import Settings
from spelllsp.peers.comments import EVERYTHING, Marks, Span, reason_scope
from spelllsp.peers.cues import CueFinder
from spelllsp.peers.settings import IgnoreRule, Target
from spelllsp.peers.tools import read_comments
from spelllsp.text.blocks import Problem
from spelllsp.text.expressions import Matcher, TooSlow, fault_in
from spelllsp.text.licences import in_licence
from spelllsp.text.tokens import LONGEST_WORD, normalize, tokenize

_LETTERS = re.compile(r"[^\W\d_]++(?:['’][^\W\d_]++)*+")
_NAME_PART = re.compile(r"\w*+")
_MARKS = re.compile(r"[^\w']++|(?<![\w'])[_']++|(?<![_'])[_']++(?!\w)")  # at the edges of words
_PHRASE_REACH = 200  # characters
_OF_THE_WORD = ("spelling", "dialect", "capitals")  # the reasons that a word list can answer
_OF_ONE_WORD = (Target.WORD, Target.IDENTIFIER, Target.TERM)
_BY_LINE = "(?m)"  # in `ignore-patterns`, ^ and $ hold at each line
_MOST_IN_A_TEXT = 50  # patterns
_MOST_PROBLEMS, _MOST_VERDICTS = 3, 20_000


class Kept(NamedTuple):
    """`problems` name the patterns that ran out of time."""

    findings: list[Finding]
    problems: list[Problem]


class Exemptions:
    def __init__(self, settings: Settings) -> None:
        self._reads_comments = settings.other_checkers
        own = [IgnoreRule(Target.TEXT, _BY_LINE + each) for each in settings.ignore_patterns]
        rules = [*sorted(own), *sorted(settings._ignore_rules)]
        self._entries = [rule.text for rule in rules if rule.target == Target.ENTRY]
        self._word_rules = [rule for rule in rules if rule.target in _OF_ONE_WORD]
        self._text_rules = [r for r in rules if r.target not in (Target.ENTRY, *_OF_ONE_WORD)]
        self._slow: set[str] = set()
        self._verdicts: dict[tuple[str, str, str], bool] = {}

    def marks_of(self, text: str, format: str, cues: CueFinder) -> Marks:
        return read_comments(text, format, cues) if self._reads_comments else Marks("", format)

    def apply(self, findings: list[Finding], text: str, marks: Marks) -> Kept:
        findings = [each for each in findings if not in_licence(text, each.start, each.end)]
        if not findings:
            return Kept(findings, [])
        if marks.muted:
            muted = {scope: _Ranges(spans) for scope, spans in marks.muted.items()}
            findings = [each for each in findings if not _is_muted(each, muted)]
        for listed in (self._listed, _word_list(marks.words)):
            if listed.written:
                findings = [each for each in findings if not _is_listed(each, text, listed)]
        own = [*marks.patterns][:_MOST_IN_A_TEXT]
        rules = [*self._text_rules, *(IgnoreRule(Target.TEXT, p) for p in own if not fault_in(p))]
        if findings and (rules or self._word_rules):
            return self._unmatched(findings, text, rules, marks.patterns)
        return Kept(findings, [])

    @cached_property
    def _listed(self) -> OwnWords:
        return _word_list(self._entries)

    def _unmatched(
        self, findings: list[Finding], text: str, rules: list[IgnoreRule], places: Mapping[str, int]
    ) -> Kept:
        matcher, problems = Matcher(text, self._slow), []
        for rule in rules:
            try:
                ranges = _Ranges(_spans(rule, findings, text, matcher))
                findings = [each for each in findings if not ranges.touch(each)]
            except TooSlow:
                problems.append(_too_slow(rule.text, places.get(rule.text, 0)))
        if self._word_rules:
            try:
                findings = [each for each in findings if not self._is_matched(each, text, matcher)]
            except TooSlow as error:
                problems.append(_too_slow(error.pattern, 0))
        if problems:  # what those patterns would have protected is not known
            findings = [*map(_not_automatic, findings)]
        return Kept(findings, problems[:_MOST_PROBLEMS])

    def _is_matched(self, finding: Finding, text: str, matcher: Matcher) -> bool:
        """Remembered, since each keystroke asks about the same words."""
        if finding.reason not in _OF_THE_WORD:
            return False
        word, name = finding.word, _name_around(finding, text)
        forms = word, name, word if finding.reason == "capitals" else _key(word)
        if (verdict := self._verdicts.get(forms)) is None:
            if len(self._verdicts) >= _MOST_VERDICTS:
                self._verdicts.clear()
            seen = {Target.WORD: {word}, Target.IDENTIFIER: {name}, Target.TERM: {*forms}}
            verdict = self._verdicts[forms] = any(
                matcher.matches(rule.text, form)
                for rule in self._word_rules
                for form in seen[rule.target]
            )
        return verdict


def _spans(rule: IgnoreRule, findings: list[Finding], text: str, matcher: Matcher) -> list[Span]:
    if rule.target == Target.LINE:
        ends = (at for finding in findings for at in (finding.start, finding.end))
        return matcher.spans_in_lines(rule.text, ends)
    spans = matcher.spans(rule.text)
    if rule.target == Target.WORD_ENDS:
        return [span for span in spans if not _is_inside_a_word(*span, text)]
    return spans


def _is_inside_a_word(start: int, end: int, text: str) -> bool:
    return start > 0 and end < len(text) and text[start - 1 : end + 1].isalpha()


class _Ranges:
    def __init__(self, spans: Iterable[Span]) -> None:
        ordered = sorted(spans)
        self._starts = [start for start, _ in ordered]
        self._reach = [*accumulate((end for _, end in ordered), max)]

    def touch(self, finding: Finding) -> bool:
        before = bisect_left(self._starts, finding.end)
        return before > 0 and self._reach[before - 1] > finding.start


def _word_list(entries: Collection[str]) -> OwnWords:
    """Its phrases are looked for in the source, so they lose their marks as that does."""
    phrases = (_without_marks(entry) for entry in entries if not entry.isalpha())
    words = [entry for entry in entries if " " not in entry]
    return OwnWords([*words, *(phrase for phrase in phrases if " " in phrase.strip())])


def _is_listed(finding: Finding, text: str, listed: OwnWords) -> bool:
    """Unlike the user's own entries, theirs cover no endings, and no part of a phrase alone."""
    if finding.reason == "forbidden":
        return False
    if finding.reason == "capitals" and finding.suggestions:
        agrees_with_us = finding.suggestions[0].text in listed.written
        if agrees_with_us and finding.word not in listed.written:
            return False
    words, name = _words(finding), normalize(_name_around(finding, text)).lower()
    if finding.reason in _OF_THE_WORD and any(map(listed.lists, [*words, name])):
        return True
    if not listed.phrases:
        return False
    before = _without_marks(text[max(0, finding.start - _PHRASE_REACH) : finding.start])
    prose = f"{before} {_without_marks(text[finding.start : finding.end + _PHRASE_REACH])}"
    places = enumerate(words, len(tokenize(before)))
    return any(listed.has_phrase(word, prose, at) for at, word in places)


def _without_marks(text: str) -> str:
    return _MARKS.sub(" ", normalize(text))


def _key(word: str) -> str:
    return normalize(word).lower().removesuffix("'s")


def _words(finding: Finding) -> list[str]:
    return [*map(_key, _LETTERS.findall(normalize(finding.word)))]


def _name_around(finding: Finding, text: str) -> str:
    """The whole identifier, where the finding is a part of one."""
    before = _NAME_PART.match(text[max(0, finding.start - LONGEST_WORD) : finding.start][::-1])
    after = _NAME_PART.match(text, finding.end, finding.end + LONGEST_WORD)
    return f"{before[0][::-1] if before else ''}{finding.word}{after[0] if after else ''}"


def _is_muted(finding: Finding, muted: Mapping[str, _Ranges]) -> bool:
    scopes = (EVERYTHING, reason_scope(finding.reason), finding.word.lower(), *_words(finding))
    return any(muted[scope].touch(finding) for scope in scopes if scope in muted)


def _too_slow(pattern: str, at: int) -> Problem:
    shown = pattern.removeprefix(_BY_LINE)[:60]
    message = (
        f"the pattern {shown!r} takes too long on this text, so it was left out, and "
        "nothing here is fixed unasked"
    )
    return Problem(at, at + 1, message)


def _not_automatic(finding: Finding) -> Finding:
    return replace(finding, tier=Tier.SUGGEST) if finding.tier == Tier.AUTOCORRECT else finding
