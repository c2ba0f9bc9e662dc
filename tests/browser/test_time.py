from playwright.sync_api import expect

from tests.support.timesheets import month_of_work


def test_from_timesheet_to_invoice(window, owner):
    page = window(owner)
    page.goto("/dashboard/time")
    page.get_by_label("Timesheet").set_input_files(
        {"name": "february.csv", "mimeType": "text/csv", "buffer": month_of_work()}
    )
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_label("Hourly rate").fill("150")
    page.get_by_role("button", name="Price this time").click()
    page.get_by_label("Add a timesheet to the PDF").check()
    page.get_by_role("button", name="Draft invoice").click()
    expect(page.locator(".amount")).to_have_text("$25,200.00")
    expect(page.get_by_text("listed on a timesheet in the PDF")).to_contain_text("168 h")
