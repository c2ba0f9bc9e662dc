from tests.api.calls import answer, problem, refused_field


def test_a_change_and_its_undo_each_happen_once_for_a_key(api):
    invoice = api.draft()
    path = f"/invoices/{invoice['id']}"
    first, again = (answer(api.post(f"{path}/amend", {"text": "add 1 hour"}, key="a")) for _ in range(2))
    assert first == again
    assert first["changes"][-1] == {"label": "Total", "before": "$100.00", "after": "$150.00"}
    problem(api.post(f"{path}/undo", {"version": invoice["version"]}), 409)
    for _ in range(2):
        assert answer(api.post(f"{path}/undo", key="u")) == invoice | {"version": 3}
    problem(api.post(f"{path}/undo"), 409)


def test_a_question_is_answered_by_its_key_and_the_result_can_be_posted_back(api):
    path = f"/invoices/{api.draft()['id']}/amend"
    [question] = problem(api.post(path, {"text": "make it $80"}), 422)["question_details"]
    answers = {question["key"]: question["choices"][0]["value"]}
    changed = answer(api.post(path, {"text": "make it $80", "answers": answers}))
    assert api.update(changed, changed)["total"] == "160.00"


def test_bad_requests_name_their_cause(api):
    path = f"/invoices/{api.draft()['id']}/amend"
    assert [refused_field(api.post(path, body)) for body in ({}, {"text": " "}, {"text": "x" * 301})] == ["text"] * 3
    problem(api.post(path, {"text": "due Friday", "version": 9}), 409)
    problem(api.post(f"/invoices/{api.issued()['id']}/amend", {"text": "due Friday"}), 409)
