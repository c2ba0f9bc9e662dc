def timesheet(*rows, header="Date,Client,Project,Person,Description,Hours,Billable"):
    return "\n".join((header, *rows)).encode()


def month_of_work():
    """47 entries of 168 hours in all, some of them identical."""
    hours = ["3:20"] * 24 + ["3:40"] * 21 + ["5.5"] * 2
    return timesheet(*(f"2026-02-{n % 20 + 1:02},Acme,Website,Jo,Design,{h},Yes" for n, h in enumerate(hours)))
