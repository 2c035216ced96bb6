import numpy as np

from spelllsp.model.attested import Attestation, Attested


def test_each_kind_and_the_frequency_come_back():
    keys = ["ambiguus", "okafor", "serde", "für", "recieve", "plain"]
    kinds = np.eye(5, 6, dtype=bool)
    kinds[:4, 0] = True
    zipf = np.array([1.2, 2.5, 0, 3.1, 2.9, 1.0])
    attested = Attested(Attested.build(keys, Attestation(*kinds, zipf)).arrays)
    found = attested.look_up(["absent", *keys, "serde"])
    assert np.array(found[:5])[:, 1:-1].tolist() == kinds.tolist()
    assert np.allclose(found.zipf, [0, *zipf, 0], atol=0.01)
    assert not np.array(found)[:, 0].any()
    assert found.package[-1]


def test_an_empty_table_knows_nothing_and_no_keys_are_fine():
    assert not np.array(Attested.empty().look_up(["word", ""])).any()
    assert [len(column) for column in Attested.empty().look_up([])] == [0] * 6


def test_thousands_of_similar_words_keep_their_own_entries():
    keys = [f"word{number}" for number in range(20_000)]
    kinds = np.random.default_rng(0).random((5, len(keys))) < 0.5
    attested = Attested.build(keys, Attestation(*kinds, np.zeros(len(keys))))
    assert (np.array(attested.look_up(keys)[:5]) == kinds).all()
    assert np.array(attested.look_up([f"{key}x" for key in keys])).any(axis=0).sum() < 5
