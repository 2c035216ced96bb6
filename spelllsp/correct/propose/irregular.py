"""The verbs and nouns of English that take no regular ending, and the slips of giving them one."""

from functools import cache

from spelllsp.correct.propose.endings import regular_forms

CHANNEL = -1.0  # log P(typed | meant), as for a dropped apostrophe: one habit, however many letters

# Each with its past and, if that differs, its participle.
_VERBS = """
    arise arose arisen, awake awoke awoken, bear bore borne, beat beat beaten, become became become,
    begin began begun, bend bent, bet bet, bid bid, bind bound, bite bit bitten, bleed bled,
    blow blew blown, break broke broken, breed bred, bring brought, build built, burst burst,
    buy bought, cast cast, catch caught, choose chose chosen, cling clung, come came come,
    cost cost, creep crept, cut cut, deal dealt, dig dug, draw drew drawn, drink drank drunk,
    drive drove driven, eat ate eaten, fall fell fallen, feed fed, feel felt, fight fought,
    find found, flee fled, fling flung, fly flew flown, forbid forbade forbidden,
    forget forgot forgotten, forgive forgave forgiven, freeze froze frozen, get got gotten,
    give gave given, go went gone, grind ground, grow grew grown, hear heard, hide hid hidden,
    hit hit, hold held, hurt hurt, keep kept, know knew known, lay laid, lead led, leave left,
    lend lent, let let, lose lost, make made, mean meant, meet met, pay paid, put put, read read,
    ride rode ridden, ring rang rung, rise rose risen, run ran run, say said, seek sought,
    sell sold, send sent, set set, shake shook shaken, shed shed, shoot shot, shrink shrank shrunk,
    shut shut, sink sank sunk, sit sat, sleep slept, slide slid, sling slung, speak spoke spoken,
    spend spent, spin spun, spit spat, split split, spread spread, spring sprang sprung,
    stand stood, steal stole stolen, stick stuck, sting stung, stink stank stunk,
    strike struck, swear swore sworn, sweep swept, swim swam swum, swing swung, take took taken,
    teach taught, tear tore torn, tell told, think thought, throw threw thrown, thrust thrust,
    wear wore worn, weep wept, win won, wind wound, write wrote written
"""
_VERB_PREFIXES = ("", "fore", "mis", "out", "over", "pre", "re", "sub", "un", "under", "up", "with")
_NOUNS = """
    analysis analyses, axis axes, basis bases, calf calves, child children, crisis crises,
    criterion criteria, deer deer, diagnosis diagnoses, elf elves, foot feet, goose geese,
    grandchild grandchildren, half halves, hypothesis hypotheses, knife knives, leaf leaves,
    life lives, loaf loaves, louse lice, man men, mouse mice, ox oxen, parenthesis parentheses,
    phenomenon phenomena, self selves, sheep sheep, shelf shelves, stimulus stimuli, thesis theses,
    thief thieves, tooth teeth, wife wives, wolf wolves, woman women
"""


@cache
def made_regular() -> dict[str, list[str]]:
    """From "payed" to "paid", and from "childs" to "children". Not all of either are words."""
    return _slips(_VERBS, "ed", _VERB_PREFIXES) | _slips(_NOUNS, "s", ("",))


def _slips(table: str, ending: str, prefixes: tuple[str, ...]) -> dict[str, list[str]]:
    return {
        prefix + typed: [prefix + form for form in forms]
        for stem, *forms in map(str.split, table.split(","))
        for typed in regular_forms(stem)
        if typed.endswith(ending)
        for prefix in prefixes
    }
