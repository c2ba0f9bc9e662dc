"""What timesheets call their columns, best name first."""

from app.importers.tables.headings import Headings

HEADINGS = Headings(
    {
        "date": "start date, date, work date, date worked, worked on, spent date, entry date, day, datum, startdatum, "
        "tag, jour, fecha, data, día, ngày",
        # Clockify's decimal column is rounded, and its clock column is not.
        "hours": "duration h, time h, hours, hours worked, hrs, h, total hours, hours spent, hours logged, "
        "work hours, number of hours, duration decimal, time decimal, decimal hours, duration hours, time hours, "
        "stunden, std, heures, horas, uren, ore, số giờ, giờ, billable hours",
        "duration": "duration, time spent, time worked, time logged, total time, dauer, arbeitszeit, durée, "
        "duración, duração, durata, duur, thời lượng",
        "time": "time, zeit, temps, tiempo, tijd, thời gian",
        "minutes": "minutes, mins, min, duration min, duration mins, duration minutes, duration in minutes, time min, "
        "time mins, time minutes, time spent min, time spent minutes, dauer min, dauer minuten, durée min, minuten, "
        "minutos, minuti, số phút",
        "seconds": "seconds, duration s, duration sec, duration seconds, time spent s, time spent seconds",
        "rounded": "hours rounded, rounded hours",
        "billable_hours": "billable hours",
        "start": "start time, start, started, from, time in, clock in, in, begin, beginn, startzeit, von, début, "
        "inicio, van, bắt đầu",
        "end": "end time, stop time, end, stop, finish, finish time, to, until, time out, clock out, out, ende, "
        "endzeit, bis, fin, tot, kết thúc",
        "end_date": "end date, stop date, enddatum",
        "break": "break, breaks, break time, break minutes, unpaid break, lunch, lunch break, pause, pausa, pauze",
        "description": "description, notes, note, work description, task description, details, work done, work, "
        "comment, comments, memo, beschreibung, tätigkeit, descripción, descrição, descrizione, omschrijving, mô tả, "
        "nội dung, task, activity, service, aufgabe, tâche, tarea, công việc",
        "client": "client, client name, customer, customer name, company, kunde, cliente, klant, khách hàng",
        "project": "project, project name, job, matter, engagement, projekt, projet, proyecto, projeto, progetto, "
        "dự án",
        "person": "user, member, person, team member, employee, employee name, user name, staff, consultant, who, "
        "name, mitarbeiter, benutzer, utilisateur, usuario, medewerker, nhân viên",
        "first_name": "first name",
        "last_name": "last name",
        "billable": "billable, is billable, billable y n, billable status, chargeable, abrechenbar, verrechenbar, "
        "facturable, faturável, fatturabile, factureerbaar, declarabel, tính phí",
        "unbillable": "non billable, not billable, unbillable",
        "invoiced": "invoiced, billed, abgerechnet, facturé, facturado",
        "rate": "billable rate, hourly rate, rate, rate per hour, stundensatz, taux horaire, tarifa, uurtarief",
        "amount": "billable amount, amount",
        "currency": "currency, währung, devise, moneda, valuta",
    }
)

# Headings that only one tracker's export has together.
LAYOUTS = {
    "Clockify": {"duration h", "duration decimal"},
    "Harvest": {"project code", "notes", "hours"},
    "Toggl": {"email", "start date", "start time", "duration"},
}
