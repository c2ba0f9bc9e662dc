// The browser's time zone suggests the new account's country and currency.

document.querySelector("[name=timezone]").value = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "";
