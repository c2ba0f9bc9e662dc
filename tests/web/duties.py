"""Who may use each route. A line is a blueprint, then its endpoints."""

from app.domain.roles import Role


def _endpoints(table):
    lines = [line.split() for line in table.strip().splitlines()]
    return [f"{blueprint.rstrip(':')}.{name}" for blueprint, *names in lines for name in names]


_OPEN = """
    brand_assets: colours font
    site: landing pricing
    access: signup create_account login check_login logout
    recovery: forgot send_link reset save_password
    google: start callback
    invitations: show accept
    reference: show
    webhooks: stripe
"""
_BY_LINK = """
    public: view pay check_out pdf credit_note credit_note_pdf logo
    quote_public: view pdf answer logo
"""
_EVERY_ROLE = """
    bookings: index new show
    branding: show logo
    client_import: ask
    engagements: new show
    items: index new show
    quotes: listing show pdf
    quote_editor: edit
    api: list_quotes read_quote quote_pdf list_engagements read_engagement read_unbilled_time
    recurring: listing new
    recurrence: show
    talent: index show download
    templates: show
    time: index edit
    api: list_approvals list_bookings read_booking list_talent read_talent read_branding download_logo
    api: list_items read_item list_recurrences get_recurrence list_recurrence_runs list_templates read_template
    api: read_invitation read_time_import list_time_entries read_time_entry
    assistant: show ask forget
    bank: index imports
    bank_columns: ask
    bank_transfers: show
    clients: index new show
    connect: show
    credit_notes: listing new show pdf
    describe: new
    e_invoices: invoice credit_note
    editor: blank edit
    integrations: show create_token revoke_token show_endpoint
    invoice: show pdf pdf_as_issued
    leaving: show
    overview: dashboard invoices
    reminders: index history show
    reminder_settings: show
    reports: index show invoice_register in_home_currency statements statement
    security: show change_password change_address cancel_change send_link ask_to_confirm confirm
    security: link_google unlink_google confirm_with_google
    sending: write states
    settings: show billing
    tax_office: xml
    team: show
    team_accounts: switch start_own leave join
    voice: transcribe
    api: read_account read_dashboard ask_assistant forget_conversation list_members list_invitations
    api: list_bank_imports read_bank_import list_transfers read_transfer list_clients read_client read_client_credit
    api: list_invoices read_invoice read_timeline invoice_pdf invoice_pdf_as_issued read_exchange_rate list_mails
    api: list_all_credit_notes list_credit_notes read_credit_note credit_note_pdf list_payments read_payment
    api: invoice_ubl invoice_factur_x invoice_cii credit_note_ubl credit_note_factur_x credit_note_cii
    api: read_ladder read_invoice_pause read_client_pause list_reminders read_reminder list_invoice_reminders
    api: read_ageing read_monthly read_tax read_dso read_top_clients read_home_currency read_statement
    api: download_statement read_register check_numbers read_tax_office_filing tax_office_xml
    api: list_webhooks read_webhook list_webhook_deliveries
"""
_BILLING = """
    bookings: invoice create update delete
    client_import: upload
    engagements: create save set_rate remove_rate preview bill delete
    items: create upload update delete
    quotes: amend issue send decide invoice delete
    quote_editor: save
    api: create_quote delete_quote amend_quote issue_quote send_quote record_quote_outcome invoice_quote
    api: create_engagement update_engagement delete_engagement bill_engagement
    recurring: propose create
    recurrence: reschedule amend pause resume end
    talent: create update delete
    templates: save use delete
    time: add upload undo_import price save delete drop_timesheet
    api: create_booking replace_booking delete_booking bill_bookings create_talent import_clients
    api: create_item import_items update_item delete_item save_template use_template delete_template
    api: create_recurrence reschedule_recurrence amend_recurrence replace_recurrence_content
    api: pause_recurrence resume_recurrence end_recurrence
    api: import_timesheet undo_time_import create_time_entry update_time_entry delete_time_entry
    actions: save_details issue duplicate archive restore delete replace_link save_notes settle_client_match
    amend: change undo
    clients: create update delete
    credit_notes: send
    describe: preview create finish_in_editor
    editor: create save totals
    exchange: set_rate
    pay_link: set_switch
    reminders: draft approve_all act
    reminder_settings: pause_invoice pause_client
    sending: start send retry cancel
    treatment: choose choose_kind
    api: create_client update_client delete_client send_invoice retry_mail cancel_mail send_credit_note
    api: create_invoice update_invoice delete_invoice amend_invoice undo_amendment mark_sent duplicate_invoice
    api: archive_invoice restore_invoice replace_link set_internal_notes settle_client_match
    api: type_exchange_rate supply_exchange_rate pause_invoice pause_client
    api: draft_reminder edit_reminder approve_reminder approve_reminders skip_reminder finish_reminder
"""
_MONEY = """
    approvals: approve decline
    branding: save preview
    talent: set_commission pay reverse
    api: ask_for_approval approve_request decline_request record_payout reverse_payout
    api: update_branding upload_logo remove_logo
    actions: mark_paid reverse_payment void write_off take_write_off_back apply_credit refund_credit
    bank: upload forget_columns
    bank_columns: answer
    bank_transfers: confirm link ignore undo
    credit_notes: create
    payments: record
    reminder_settings: save reset automatic
    settings: save
    tax_office: record
    treatment: register
    api: update_account import_statement forget_bank_columns confirm_transfer ignore_transfer undo_transfer
    api: void_invoice redraft_invoice write_off take_write_off_back apply_credit refund_credit create_credit_note
    api: mark_paid record_payment reverse_payment update_ladder reset_ladder record_tax_office_result
"""
_OWNING = """
    approvals: set_policy
    api: set_approval_policy
    connect: start resume back check disconnect reconnect
    integrations: add_endpoint choose_events replace_secret send_test resend remove_endpoint
    leaving: export delete
    subscription: checkout portal back
    team: invite revoke change_role remove
    api: export_account change_role remove_member create_invitation revoke_invitation
    api: create_webhook update_webhook delete_webhook read_webhook_secret replace_webhook_secret
    api: send_test_webhook resend_webhook
"""

NO_LOGIN = {"static", "healthz", "readyz", "metrics", *_endpoints(_OPEN)}
BY_LINK = set(_endpoints(_BY_LINK))
# Spelt out, so that a slip in app/domain/roles.py shows too.
ALLOWED = {
    endpoint: roles
    for table, roles in (
        (_EVERY_ROLE, set(Role)),
        (_BILLING, {Role.MEMBER, Role.FINANCE, Role.OWNER}),
        (_MONEY, {Role.FINANCE, Role.OWNER}),
        (_OWNING, {Role.OWNER}),
    )
    for endpoint in _endpoints(table)
}

ON_A_DRAFT = {"treatment.register", "api.update_invoice", "api.delete_invoice", "api.amend_invoice"}
# Pages that take the same file as a route of the API.
UPLOADS = {
    "bank.upload": "import_statement",
    "client_import.upload": "import_clients",
    "items.upload": "import_items",
    "time.upload": "import_timesheet",
}
# What a page must be sent to get as far as its use case.
FORMS = {
    "actions.void": {"reason": "Wrong", "payments": "credit"},
    "actions.write_off": {"write_off.reason": "Gone"},
    "actions.apply_credit": {"shown": "1"},
    "actions.refund_credit": {"shown": "1"},
    "bank_transfers.confirm": {"left": "7000"},
    "payments.record": {"payment.amount": "1", "payment.method": "bank_transfer"},
    "team.change_role": {"role": "finance"},
    "team.invite": {"by": "link", "role": "member"},
    "treatment.register": {"vat_registration": "registered"},
}
