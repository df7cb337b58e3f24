import "built:palette.css";
import "./styles/base.css";
import "built:finding.css";
import "./styles/forms.css";
import "./styles/pages.css";
import "./styles/map.css";
import "./styles/fields.css";
import "./styles/check.css";
import "./styles/office.css";
import "./styles/report.css";
import "./styles/print.css";
import { render } from "preact";
import { App } from "./app.tsx";
import { addressHasToken } from "./lib/session.ts";

// Pasting the printed address into an open tab changes only the fragment, which loads nothing.
addEventListener("hashchange", () => addressHasToken() && location.reload());

render(<App />, document.body);
