"""Warnings, notes and unused keys, and how they reach people."""

from support.data import project

from solarxl import functions as f

HOME = {"site": "Lisbon", "people": 4}


def test_a_note_leaves_a_project_ok():
    verdict, note = f.SOLAR_CHECK(project(**HOME, circulation="thermosiphon")).splitlines()
    assert verdict == "OK" and note.startswith("Note: A thermosiphon")
