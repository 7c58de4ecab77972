import pickle

import numpy as np

import lngca


def mixture(sources, noises):
    random = np.random.default_rng(1)
    latent = np.c_[random.uniform(size=(4000, sources)), random.normal(size=(4000, noises))]
    return latent @ random.normal(size=(sources + noises, sources + noises))


def test_a_count_comes_with_its_evidence_and_keeps_it(tmp_path):
    data = mixture(10, 1)
    model = lngca.LNGCA("auto", random_state=1).fit(data)
    model.save(tmp_path / "r", data)
    for each in (model, pickle.loads(pickle.dumps(model)), lngca.load(tmp_path / "r")):
        assert each.count_range_[0] <= each.n_components_ <= each.count_range_[1]
        assert (each.reproducibility_[:10] > 0.9).all() and (each.p_values_[:10] < 0.001).all()
        assert each.p_value_kinds_[0] == "extrapolated" and each.single_events_ == []
        lines = repr(each.summary()).splitlines()
        assert "found again in both halves" in lines[0]
        assert lines[1].split()[2:4] == ["p-value", "reproducibility"]
        assert [line.split()[0] for line in lines[2:12]] == [str(k) for k in range(10)]


def test_a_given_count_measures_the_reproducibility_on_request():
    data = mixture(2, 2)
    plain = lngca.LNGCA(2, random_state=1).fit(data)
    assert plain.reproducibility_ is None and plain.p_values_ is None and plain.count_range_ is None
    asked = lngca.LNGCA(2, random_state=1, reproducibility=True).fit(data)
    assert asked.reproducibility_.min() > 0.9
