"""Score the proposals against the words as typed, dropping the hopeless before each dearer stage.

bigrams (in `proposals`) -> trigrams and the screen -> lattice -> context network.
"""

import math

import numpy as np

from spelllsp.correct import lattice, proposals
from spelllsp.correct.foreign import word_salad
from spelllsp.correct.proposals import WIDTH, Guesser, Proposals
from spelllsp.correct.screening import ODDS, Columns, Places, proposal_features
from spelllsp.correct.settings import Settings
from spelllsp.correct.stream import UNKNOWN, Stream
from spelllsp.model.arrays import Bools, Floats, distinct, group_max, ranks
from spelllsp.model.model import Model
from spelllsp.model.network import Context, Network, ending_unit
from spelllsp.text.tokens import BOUNDARY

_LEAST_RIVALS, _MOST_RIVALS, _FARTHEST_RIVAL = 5, 14, 14.0  # for an unknown word
_LATTICE_RIVALS = 3
_LEAST_LATTICE_ODDS = -7.0  # a weaker rival could not move its neighbours
_NEW_IN_ENDING = 6.0  # an ending already accounts for some of a new word's letters


def log_odds(probability: float) -> float:
    return math.log(probability / (1 - probability))


class Scorer:
    """`letters` is, by position, the log probability of an unlisted word's spelling."""

    def __init__(self, model: Model, settings: Settings, stream: Stream) -> None:
        self.model, self.settings, self.stream = model, settings, stream
        self.weight = model.parameters.language_weight
        self.prior = log_odds(settings.error_rate or model.parameters.error_rate)
        self.boundary = model.lexicon.id(BOUNDARY)
        self.letters = np.zeros(len(stream.ids))
        new = np.flatnonzero(stream.words & ~stream.listed)
        self.letters[new] = model.spelling.score(stream.keys_at(new))

    def run(self, guesser: Guesser, own: dict[str, str]) -> tuple[Proposals, Columns, Places]:
        """The proposals that are left, and what each stage found, as features."""
        model, stream, limits = self.model, self.stream, self.model.parameters
        parts = [proposals.for_unknown(stream, guesser, own)]
        parts.append(proposals.for_unknown_halves(stream, model))
        if self.settings.real_words:
            parts.append(proposals.for_real(stream, model, limits.bigram_odds - self.prior))
        rows = proposals.merge(parts)
        is_unknown = stream.status == UNKNOWN
        places = Places(model, stream, np.concatenate([rows.position, is_unknown.nonzero()[0]]))

        ngrams, second_table, typed_ngrams = self._ngrams(rows)
        features = proposal_features(model, stream, rows, ngrams, second_table, typed_ngrams)
        odds = self.prior + rows.channel + self.weight * ngrams
        unknown, quick = is_unknown[rows.position], features | places.at(rows.position)
        columns = np.array([quick[name] for name in model.screen.features]).T
        promise = model.screen.logits(columns) + self.prior - log_odds(limits.error_rate)
        place = ranks(rows.position, np.where(unknown, odds, promise))
        hopeful = (promise > limits.screen_odds) & (place < limits.real_word_rivals)
        hopeful &= ~word_salad(stream, rows.position, hopeful & ~unknown & (place == 0))
        behind = group_max(rows.position, odds, len(stream.ids))[rows.position] - odds
        close = (place < _LEAST_RIVALS) | ((place < _MOST_RIVALS) & (behind < _FARTHEST_RIVAL))
        keep = np.flatnonzero(np.where(unknown, close, hopeful))
        rows, odds, ngrams = rows.where(keep), odds[keep], ngrams[keep]
        features = {name: column[keep] for name, column in features.items()}

        decoded = self._decode(rows, odds, place[keep] < _LATTICE_RIVALS)
        network, as_typed = ngrams, np.zeros_like(ngrams)
        if model.network:
            network, as_typed = self._network(model.network, rows, decoded, ngrams)
        features |= {
            "lattice": (decoded - odds).clip(-10, 10),
            "network": network.clip(-ODDS, 2 * ODDS),
            "typed_network": as_typed.clip(min=-45),
            "meant_network": (as_typed + network).clip(min=-30),
            "total": (rows.channel + self.weight * (ngrams + network) / 2).clip(
                -2 * ODDS, 2 * ODDS
            ),
        }
        # Every row left is kept and classified, and most are guesses at names.
        finalist = ranks(rows.position, features["total"]) < _LEAST_RIVALS
        keep = np.flatnonzero(finalist | ~(unknown & (quick["title_inside"] > 0))[keep])
        features = {name: column[keep] for name, column in features.items()}
        return rows.where(keep), features, places

    def _ngrams(self, rows: Proposals) -> tuple[Floats, Floats, Floats]:
        """The mixture's log ratio, the second table's own, and the typed words' log probability."""
        ids = self.stream.ids
        spans, span = distinct(rows.start * 4 + rows.stop - rows.start)
        start, stop = spans // 4, spans // 4 + spans % 4
        at = start[:, None] + np.arange(WIDTH)
        inside = at < stop[:, None]
        typed = np.where(inside, ids.take(at, mode="clip"), -1)
        letters = (self.letters.take(at, mode="clip") * inside).sum(axis=1)
        start, stop = np.concatenate([start, rows.start]), np.concatenate([stop, rows.stop])
        after = np.where(ids[stop] == self.boundary, -1, ids[stop + 1])
        columns = [ids[start - 2], ids[start - 1], np.vstack([typed, rows.ids]), ids[stop], after]
        windows, language, count = np.column_stack(columns), self.model.language, len(spans)
        parts, mixed = lattice.sequence_scores(language, self.boundary, windows)
        # The second table is of speech, which has no hyphens: it hears "in-law" as two words.
        if len(linked := count + np.flatnonzero(rows.ids[:, 2] >= 0)):
            spoken = np.delete(windows[linked], 3, axis=1)
            parts[:, linked] = lattice.sequence_scores(language, self.boundary, spoken)[0]
        second = parts[min(1, len(parts) - 1)]
        as_typed = (mixed[:count] + letters)[span]
        return mixed[count:] + rows.share - as_typed, second[count:] - second[span], as_typed

    def _decode(self, rows: Proposals, odds: Floats, leading: Bools) -> Floats:
        """Each row's log odds against the typed word, once its neighbours may be wrong too."""
        stream, decoded = self.stream, odds.copy()
        if self.settings.search == "one-error":
            sentences = np.cumsum(stream.tokens == 0)[rows.position]
            # Unknown words are judged one by one: a second is no less likely to be a typo.
            real = np.flatnonzero(stream.status[rows.position] != UNKNOWN)
            _, posterior = lattice.one_error_posteriors(sentences[real], odds[real])
            wrong = np.bincount(rows.position[real], np.exp(posterior))[rows.position[real]]
            decoded[real] = np.minimum(odds[real], posterior - np.log((1 - wrong).clip(min=1e-12)))
            return decoded
        chosen = np.flatnonzero(leading & (odds > _LEAST_LATTICE_ODDS))
        # A suspect with no other in reach keeps its odds, and most are like that.
        chosen = chosen[lattice.entangled(rows.start[chosen], rows.stop[chosen], len(stream.ids))]
        if not len(chosen):
            return decoded
        at = np.arange(len(stream.ids))
        typed = np.full((len(at), WIDTH), -1)
        typed[:, 0] = stream.ids
        weights = self.prior + rows.channel + self.weight * rows.share
        kept, posterior = lattice.posteriors(
            *(self.model.language, self.weight, self.boundary),
            lattice.Nodes(at, at + 1, typed, self.weight * self.letters),
            lattice.Nodes(rows.start[chosen], rows.stop[chosen], rows.ids[chosen], weights[chosen]),
        )
        decoded[chosen] = posterior - kept[rows.position[chosen]]
        return decoded

    def _network(
        self, network: Network, rows: Proposals, decoded: Floats, fallback: Floats
    ) -> tuple[Floats, Floats]:
        """The network's log ratio, or `fallback` where it has no unit for a phrase."""
        stream, get = self.stream, network.arrays.__getitem__
        units, shares = get("units")[stream.ids], get("shares")[stream.ids].astype(np.float64)
        new = np.flatnonzero(stream.words & ~stream.listed)
        units[new] = [ending_unit(key, network.endings) for key in stream.keys_at(new)]
        shares[new] = self.letters[new] + _NEW_IN_ENDING
        first, second = (get("units")[rows.ids[:, i]] for i in (0, 1))
        meant_shares = get("shares")[rows.ids[:, 0]] + rows.share / 2
        for row in np.flatnonzero(rows.share).tolist():
            first[row] = ending_unit(rows.text[row].lower(), network.endings)
            meant_shares[row] = rows.share[row] / 2
        meant = np.where(rows.ids[:, 1] < 0, first, network.phrase(first, second))
        meant[rows.ids[:, 2] >= 0] = -1

        spans, span = distinct(rows.start * 4 + rows.stop - rows.start)
        start, width = np.divmod(spans, 4)
        phrases = np.where(width == 2, network.phrase(units[start], units[start + 1]), -1)
        typed = np.where(width == 1, units[start], phrases)

        # Neighbours are read as the lattice has corrected them, where it is sure.
        context = units.copy()
        sure = (decoded > 3) & (ranks(rows.position, decoded) == 0) & (rows.ids[:, 1] < 0)
        sure &= (stream.status[rows.position] == UNKNOWN) & (rows.stop - rows.start == 1)
        context[rows.position[sure]] = first[sure]
        edges = np.append(stream.starts - 1, len(units) - 1)
        gaps = Context(context, stream.shapes, edges).gaps(start, start + width)
        owners, asked = (
            np.concatenate([np.arange(len(spans)), span]),
            np.concatenate([typed, meant]),
        )
        # An unknown word with no mark after it may end a heading, or be the last one typed so far.
        unfinished = (stream.tokens[start + width] == 0) & (stream.status[start] == UNKNOWN)
        again = np.flatnonzero(unfinished[owners])
        gaps = gaps.and_continued(np.flatnonzero(unfinished), network.endings[""])
        copies = len(spans) - 1 + unfinished.cumsum()[owners[again]]
        scores = network.score(gaps, np.append(owners, copies), np.append(asked, asked[again]))
        scores[again] = np.logaddexp(scores[again], scores[len(owners) :]) - math.log(2)
        as_typed = (scores[: len(spans)] + shares[start] * (width == 1))[span]
        as_meant = scores[len(spans) : len(owners)] + meant_shares * (rows.ids[:, 1] < 0)
        as_typed = np.where(typed[span] >= 0, as_typed, as_meant - fallback)
        return np.where(meant >= 0, as_meant - as_typed, fallback), as_typed
