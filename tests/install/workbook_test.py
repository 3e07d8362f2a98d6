"""Workbooks that openpyxl writes give the results of the same table as CSV."""

import csv
import unittest
from datetime import datetime, timedelta

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from support import PROGRAM, main, output, temporary_folder

FAB = """start: 2026-12-21 06:00
machines: {m: {dispatch: edd}}
routes: {main: [{machine: m, time: 1}]}
jobs: lots.csv
"""
START = datetime(2026, 12, 21, 6)
ROWS = [["LOT_ID", "Route Name", "ready", "DUE_DATE", "weight"]] + [
    [f"{lot:03}", "main", START + timedelta(seconds=997 * lot), START + timedelta(minutes=lot * 37 % 500), lot / 8]
    for lot in range(1, 201)
]


class OpenpyxlTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = temporary_folder()
        (self.folder / "fab.yaml").write_text(FAB)
        with (self.folder / "lots.csv").open("w", newline="") as file:
            csv.writer(file).writerows(ROWS)

    def check(self, book: openpyxl.Workbook, above: tuple[list[str], ...] = ()) -> None:
        sheet = book.create_sheet("Lots")
        for row in (*above, *ROWS):
            sheet.append(row)
        book.save(self.folder / "lots.xlsx")
        results = [output(PROGRAM, "simulate", "fab.yaml", "--json", "--set", f"jobs=lots.{kind}", folder=self.folder)
                   for kind in ("csv", "xlsx")]
        self.assertIn('"007"', results[0])
        self.assertEqual(results[1], results[0])

    def test_a_second_sheet_with_a_title(self) -> None:
        self.check(openpyxl.Workbook(), above=(["Lots of week 52"], []))

    def test_a_streamed_workbook(self) -> None:
        self.check(openpyxl.Workbook(write_only=True))

    def test_dates_as_text(self) -> None:
        self.check(openpyxl.Workbook(iso_dates=True))

    def test_days_from_1904(self) -> None:
        book = openpyxl.Workbook()
        book.epoch = CALENDAR_MAC_1904
        self.check(book)


if __name__ == "__main__":
    main()
