"""Edits typed into a real Calc window. Every figure must then be what `solarxl calc` gives."""

import random
import shutil

import pytest
from support import books
from support.calc import wait_until
from support.calc_books import PLAIN, headless, plain, wrong
from support.data import GREENSBORO, ROOT

from solarxl.hosts.libreoffice import trial
from solarxl.templates import TEMPLATES

pytestmark = pytest.mark.typed

# Format 1 questions a town that is not on its list.
HOME = {"people": [2, 3, 5, 6, 9, 12], "site": ["Berlin", "Athens", "London", "Madrid"]}
WORKING = HOME | {"fuel_price": [0.11, 0.17, 0.23], "years": [12, 18, 25]}
RELEASED = [f"format-{n}/{name}" for n in (1, 2, 3) for name in ("quote", "feasibility")]


class Session:
    """A workbook on the screen, and the inputs that it should hold by now."""

    def __init__(self, user, path):
        self.user, self.path, self.inputs = user, path, {}
        self.original = shutil.copy(path, path.with_name(f"original {path.name}"))

    def enter(self, name, *values, **how):
        self.user.enter(name, *values, **how)
        self.inputs[name] = values[-1]

    def enter_and_undo(self, name, *values, **how):
        before = self.user.calc.get(name)
        self.user.enter(name, values[-1], **how)
        self.user.press("ctrl+z")
        self.user.wait_for(name, before)

    def enter_and_paste_back(self, name, *values, **how):
        before = self.user.calc.get(name)
        self.user.calc.select(name)
        self.user.calc.click(".uno:Copy")
        self.user.enter(name, *values, **how)
        self.user.press("ctrl+v")
        self.user.wait_for(name, before)

    def edit_at_random(self, choices, seed):
        chance = random.Random(seed)
        edits = [*[self.enter] * 3, self.enter_and_undo, self.enter_and_paste_back]
        for edit in chance.sample(edits, len(edits)):
            name = chance.choice(list(choices))
            new = [value for value in choices[name] if value != self.user.calc.get(name)]
            values = chance.sample(new, min(3, len(new)))
            edit(name, *values, pause=chance.choice([0, 0.02, 0.05, 0.15]))

    def check(self):
        assert wrong(self.user.calc, headless(self.original, self.inputs)) == {}, self.inputs


@pytest.fixture
def opened(start, tmp_path):
    def session(source):
        path = shutil.copy(source, tmp_path / "book.xlsx")
        return Session(start(path), path)

    return session


def first_edit_and_more(session, choices, seed):
    """Nothing is read before the first edit: reading an array would mend it."""
    assert not session.user.calc.is_modified()
    name, values = next(iter(choices.items()))
    session.enter(name, values[-1])
    session.check()
    session.edit_at_random(choices, seed)
    session.check()


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template(opened, name):
    session = opened(books.workbook(name))
    # A cell that shows a percentage would take a typed 0.4 as 0.4%.
    changes = {key: value for key, value in books.CHANGES[name].items() if "share" not in key}
    held = session.user.calc.get  # which gives 0 for an empty cell
    papers = {key: [held(key) or value / 2, value] for key, value in changes.items()}
    first_edit_and_more(session, WORKING if name in ("quote", "feasibility") else papers, name)


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_template(opened, name):
    first_edit_and_more(opened(ROOT / f"tests/released/{name}.xlsx"), WORKING, name)


@pytest.mark.parametrize("kind", PLAIN)
def test_a_users_own_workbook(opened, tmp_path, kind):
    first_edit_and_more(opened(plain(tmp_path / "own.xlsx", *PLAIN[kind])), HOME, kind)


def test_an_edit_typed_while_calc_is_calculating(opened):
    """The keys come in the middle of a calculation, as they do on a busy machine."""
    session = opened(books.workbook("feasibility"))
    for people, pause in ((9, 0.02), (7, 0.05), (3, 0.1)):
        session.enter("people", people, pause=pause, after="ctrl+shift+F9")
        session.check()


def test_save_reopen_and_the_customers_copy(opened, tmp_path):
    session = opened(books.workbook("quote"))
    user, sent = session.user, tmp_path / "sent.xlsx"
    session.enter("people", 9)
    user.press("ctrl+s")
    wait_until(lambda: not user.calc.is_modified(), "it is saved")
    saved = {at: value for at, value in books.values(session.path).items() if type(value) is float}
    assert saved and books.differences(saved, headless(session.original, session.inputs)) == {}
    user.calc.reload()
    user.turn_to(session.path)
    session.enter("people", 3)
    user.calc.choose("copy_xlsx", None, str(sent))
    copy, expected = books.values(sent), headless(session.original, session.inputs)
    page = {
        at: value for at, value in copy.items() if at in expected
    }  # charts' data lies beside it
    assert page and books.differences(page, expected) == {}
    session.check()


def test_two_workbooks_in_turn(start, tmp_path):
    """Each reads the weather file beside it, also for cells that it calculates late."""
    paths = []
    for name, weather in (("one", GREENSBORO), ("two", GREENSBORO.with_name("703165TY.csv"))):
        (folder := tmp_path / name).mkdir()
        shutil.copy(weather, folder / "weather.csv")
        array = "INDEX(SOLAR_MONTHLY(project),ROW(A2:A13),4)"
        paths.append(plain(folder / f"{name}.xlsx", array, "people*2", site="weather.csv"))
    user = start(paths[0])
    user.calc.open(paths[1].as_uri())
    sessions = [Session(user, path) for path in paths]
    for session, people in zip(sessions * 2, (9, 2, 5, 7), strict=True):
        user.turn_to(session.path)
        session.enter("people", people)
    for session in sessions:  # the first is read from behind the second, as an autosave does
        user.calc.adopt(session.path.as_uri())
        assert wrong(user.calc, headless(session.original, session.inputs)) == {}


def test_doctors_trial_leaves_the_users_work_as_it_is(opened, window_profile, tmp_path, out):
    session = opened(plain(tmp_path / "own.xlsx", *PLAIN["argument"]))
    session.enter("people", 9)
    out.write_bytes(trial.edited(session.original.read_bytes(), {"people": 2.5}, window_profile))
    assert books.value(out, "B4", "Near") == 2.5 * 70 * sum(range(1, 13))
    session.check()
