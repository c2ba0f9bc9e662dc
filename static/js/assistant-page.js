// The assistant on its own page.

import { converse } from "./assistant.js";

converse(document.getElementById("assistant"));
