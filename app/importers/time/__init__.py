"""Timesheets: exports of Toggl, Clockify and Harvest, and plain tables."""

from app.importers.time.sheet import read_timesheet
from app.importers.time.timesheet import Entry, Timesheet

__all__ = ["Entry", "Timesheet", "read_timesheet"]
