"""load opens what the command has written for a batch or a group."""

import pickle
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas
import pytest
from test_group import PATTERNS, likeness, subject

import lngca

RELEASED = Path(__file__).parents[3] / "cli/src/test/resources/released/stored-0.2.0.zip"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    place = tmp_path_factory.mktemp("study")
    (place / "in").mkdir()
    for seed in range(6):
        np.save(place / f"in/s{seed}.npy", subject(seed))
    np.save(place / "in/broken.npy", np.full((580, 12), np.nan))
    line = "group in --out out --components 2 --discrepancy jb --quiet".split()
    assert subprocess.run([sys.executable, "-m", "lngca", *line], cwd=place).returncode == 2
    return place / "out"


@pytest.mark.parametrize("name", ["", "group"])
def test_the_tables_are_those_of_the_files(folder, name):
    study = pickle.loads(pickle.dumps(lngca.load(folder / name)))
    components = pandas.read_csv(folder / "components.csv")
    assert list(study.components[0]) == list(components)
    for column in ("name", "source", "discrepancy", "variance_share", "group_source"):
        assert [row[column] for row in study.components] == pytest.approx(list(components[column]))
    assert {row["p_value"] for row in study.components} == {None}
    assert list(study.summary[0]) == list(pandas.read_csv(folder / "summary.csv"))
    assert [row["rank"] for row in study.summary] == [None] + 6 * [12]
    assert list(study.results) == [f"s{seed}" for seed in range(6)]
    assert study.results["s2"].transform(subject(2)).std(0) == pytest.approx(1, abs=0.01)


def test_the_group_is_as_fit_group_gives_it(folder):
    group = lngca.load(folder).group
    assert (group.share, group.sources, group.matches.shape) == ("channels", None, (6, 2))
    assert likeness(PATTERNS.T, group.patterns) > 0.95
    assert list(group.failures) == ["broken"]
    member = group.members[1][3]
    own = group.subjects[member.subject].mixing[:, member.source]
    assert np.corrcoef(own, group.patterns[:, 1])[0, 1] * (-1 if member.flipped else 1) > 0.9


def test_a_group_without_its_batch_is_refused(folder, tmp_path):
    with pytest.raises(ValueError, match="not the folder of a batch"):
        lngca.load(shutil.copytree(folder / "group", tmp_path / "group"))


def test_the_groups_of_the_last_release_open(tmp_path):
    zipfile.ZipFile(RELEASED).extractall(tmp_path)
    groups = [lngca.load(each.parent).group for each in tmp_path.glob("*/group/group.json")]
    assert {group.share for group in groups} == {"samples", "channels"}
    for group in groups:
        columns = group.patterns if group.sources is None else group.sources
        assert columns.shape[1] == group.n_components == len(group.members)
