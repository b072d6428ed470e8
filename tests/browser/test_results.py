"""The Results page, and a paper's page."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from explorer.papers import Report
from explorer.studies.formats import number


def test_a_cell_opens_one_of_its_runs_and_back_returns_to_its_table(site, visit, player):
    page = visit(site.url.rstrip("/") + "/results")
    page.get_by_role("navigation", name="Papers").get_by_role("button", name="EODE").click()
    page.get_by_role("button", name="Table 9").click()
    table = page.get_by_role("region", name="Table 9")
    cell = table.locator("tr", has=page.get_by_role("rowheader", name="F4", exact=True))
    cell = cell.get_by_role("link").nth(2)
    (expected,) = (
        each
        for each in Report("eode").comparison.table("Table 9")
        if each.entry.problem == "cec2013/F4"
        and each.entry.metric == "peak_ratio"
        and "0.6" in each.entry.setting
    )
    expect(cell).to_contain_text(number(expected.ours.value))
    expect(table).to_contain_text(f"n={expected.ours.runs}")

    cell.click()
    explorer = player(page).ready()
    fields = dict(parse_qsl(urlsplit(page.url).fragment))
    assert (fields["algorithm"], fields["problem"]) == ("eode", "cec2013/F4")
    assert fields["p1.phi1"] == "0.6"
    expect(explorer.field("Seed")).to_have_value(str(expected.example.seed))

    page.go_back()
    expect(table).to_be_visible()


def test_wide_tables_fit_a_projector_a_laptop_and_a_phone(site, visit):
    page = visit(site.url.rstrip("/") + "/results#table=eode/Table+4")
    for name in ("Table 4", "Table 5"):
        page.get_by_role("button", name=name).click()
        table = page.get_by_role("region", name=name)
        for width, stacked in ((1920, False), (1280, False), (360, True)):
            page.set_viewport_size({"width": width, "height": 800})
            expect(table.locator("thead").first).to_be_visible(visible=not stacked)
            spills = table.evaluate("""root => [root, ...root.querySelectorAll("table, td, th")]
                .filter(e => e.scrollWidth > e.clientWidth + 1
                    || e.getBoundingClientRect().right > innerWidth).length""")
            assert spills == 0
    page.set_viewport_size({"width": 1280, "height": 600})
    table.get_by_role("rowheader", name="F20").scroll_into_view_if_needed()
    expect(table.locator("thead")).to_be_in_viewport()


def test_a_papers_page_has_its_figures_and_linked_cells(site, visit):
    others = {*site.kernels()}
    page = visit(site.url.rstrip("/") + "/papers/tdme")
    expect(page.locator(".site-output img")).to_have_count(4)
    link = page.get_by_role("region", name="Table 2").get_by_role("link").first
    assert "algorithm=hillvallea&problem=cec2013/F1&" in link.get_attribute("href")
    assert link.evaluate("link => link.href").startswith(f"{site.url}#")
    assert {*site.kernels()} <= others
