"""Tips that are given once ever, in whichever editor comes first."""

from platformdirs import user_state_path


def is_first_time(name: str) -> bool:
    folder = user_state_path("spelllsp", appauthor=False)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / name).touch(exist_ok=False)
    except OSError:  # better never than at every start
        return False
    return True
