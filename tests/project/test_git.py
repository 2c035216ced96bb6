"""Inside a repository: the walk, and `--since`."""

import json
import os
import random
import subprocess
import sys

import pytest

from spelllsp.project.discovery import Finder

TYPO = "We recieved the message.\n"


@pytest.fixture
def git(tmp_path):
    def run(*arguments, cwd=tmp_path):
        options = ["user.name=A", "user.email=a@example.com", "protocol.file.allow=always"]
        command = ["git", *(part for option in options for part in ("-c", option)), *arguments]
        done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture
def commit(git, tmp_path):
    def run(cwd=tmp_path):
        git("init", "-qb", "main", cwd=cwd)
        git("add", "-A", cwd=cwd)
        git("commit", "-qm", "Change", cwd=cwd)

    return run


@pytest.fixture
def walk(tmp_path, monkeypatch):
    def run(*names, cwd=tmp_path):
        monkeypatch.chdir(cwd)
        return [source.name for source in Finder(pytest.fail, pytest.fail).find(names or ["."])]

    return run


def places(run):
    assert run.code < 2, run.err
    return [(f["path"], f["line"]) for f in json.loads(run.out)["findings"]]


def test_the_walk_agrees_with_git_on_any_patterns(git, write, walk):
    for folder in ("", "src/", "src/build/", "build/", "build/src/", "a b/"):
        for name in ("a.md", "b.gen.md", "é.md"):
            write(folder + name, "")
    git("init", "-q")
    patterns = ["*", "*/", "*.md", "build", "build/", "/build/*", "src/", "src/**", "**/a.md", "é*"]
    choose = random.Random(1)
    for _ in range(40):
        for name in (".gitignore", "src/.gitignore"):
            lines = [choose.choice(["", "!"]) + each for each in choose.sample(patterns, 3)]
            write(name, "\n".join(lines))
        kept = git("ls-files", "-zo", "--exclude-standard", "*.md")
        assert set(walk()) == set(kept.split("\0")[:-1])


def test_tracked_deleted_and_globally_ignored_files(git, commit, write, walk, home, tmp_path):
    for name in ("tracked.md", "deleted.md", "node_modules/a.md", "env/a.md", "env/pyvenv.cfg"):
        write(name, "")
    commit()
    (tmp_path / "deleted.md").unlink()
    (home / "git").mkdir()
    (home / "git/ignore").write_text("*.notes.md\n")
    write(".gitignore", "tracked.md\nout/\n")
    write("spelllsp.toml", 'exclude = ["skip"]')
    for name in ("new.md", "my.notes.md", "out/a.md", "skip/deep/a.md"):
        write(name, "")
    assert walk() == ["new.md", "tracked.md"]
    assert walk("out") == ["out/a.md"]


def test_a_linked_worktree_shares_the_exclude_file(git, commit, write, walk, tmp_path):
    write("main/a.md", "")
    commit(tmp_path / "main")
    write("main/.git/info/exclude", "draft.md\n")
    git("worktree", "add", "-q", "../linked", cwd=tmp_path / "main")
    write("linked/draft.md", "")
    assert walk(cwd=tmp_path / "linked") == ["a.md"]
    assert walk() == ["linked/a.md", "main/a.md"]


def test_the_walk_works_without_git(commit, write, walk, monkeypatch):
    write(".gitignore", "out/\n")
    write("a.md", "")
    write("out/a.md", "")
    commit()
    monkeypatch.setenv("PATH", "")
    assert walk() == ["a.md"]


def test_the_walk_starts_no_program_that_the_repository_names(git, commit, write, walk, tmp_path):
    write("a.md", "")
    commit()
    git("config", "core.fsmonitor", "touch started; false")
    assert walk() == ["a.md"]
    assert not (tmp_path / "started").exists()


def test_since_in_a_hook_of_a_linked_worktree(git, commit, write, tmp_path):
    write("main/docs/a.md", TYPO)
    commit(tmp_path / "main")
    check = f'"{sys.executable}" -m spelllsp check --since HEAD'.replace(os.sep, "/")
    write("main/.git/hooks/pre-commit", f"#!/bin/sh\nexec {check}\n").chmod(0o755)
    git("worktree", "add", "-q", "../linked", cwd=tmp_path / "main")
    write("linked/docs/a.md", TYPO + "\nThis line is fine.\n")
    git("commit", "-qam", "Fine", cwd=tmp_path / "linked")
    write("linked/docs/a.md", TYPO + "\nIt is seperate.\n")
    with pytest.raises(AssertionError, match="1 finding in 1 file"):
        git("commit", "-qam", "Wrong", cwd=tmp_path / "linked")


def test_since_with_submodules(cli, git, commit, write, walk, tmp_path):
    top = tmp_path / "top"
    write("library/a.md", TYPO)
    commit(tmp_path / "library")
    write("top/a.md", TYPO)
    commit(top)
    git("submodule", "add", "-q", "../library", "old", cwd=top)
    commit(top)
    git("tag", "first", cwd=top)
    git("submodule", "add", "-q", "../library", "new", cwd=top)
    write("top/old/a.md", TYPO + "\nIt is seperate.\n")
    assert walk(cwd=top) == ["a.md", "new/a.md", "old/a.md"]
    run = cli("check", "--format", "json", "--since", "first", cwd=top)
    assert places(run) == [("old/a.md", 3)]
    assert "new was not checked" in run.err


def test_since_with_links_that_lead_outside(cli, commit, write, tmp_path):
    top = write("top/a.md", TYPO).parent
    (top / "old.md").symlink_to(write("outside/old.md", TYPO))
    (top / "folder").symlink_to(write("outside/folder/a.md", TYPO).parent)
    commit(top)
    (top / "new.md").symlink_to(write("outside/new.md", TYPO))
    run = cli("check", "--format", "json", "--since", "HEAD", ".", "folder", cwd=top)
    assert places(run) == [("new.md", 1)]


def test_since_in_a_shallow_clone_says_how_to_fetch_more(cli, git, commit, write, tmp_path):
    origin, clone = write("origin/a.md", TYPO).parent, tmp_path / "clone"
    commit(origin)
    for branch in ("topic", "main"):
        git("checkout", "-qB", branch, "main", cwd=origin)
        write(f"origin/{branch}.md", "Fine.")
        commit(origin)
    git("clone", "-q", "--depth=1", "--no-single-branch", "-b", "topic", origin.as_uri(), "clone")
    run = cli("check", "--since", "origin/main", cwd=clone)
    assert run.code == 0
    assert "comparing with its tip" in run.err
    assert "git fetch --unshallow" in run.err
    assert "git fetch --unshallow" in cli("check", "--since", "HEAD~1", cwd=clone).err
    git("fetch", "-q", "--unshallow", cwd=clone)
    assert cli("check", "--since", "origin/main", cwd=clone).err == ""
