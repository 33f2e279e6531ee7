import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/form.css";
import "./styles/results.css";
import "./styles/charts.css";
import { render } from "preact";
import { restore } from "./state/persistence.js";
import { startSolving } from "./state/solving.js";
import { App } from "./ui/app.js";
import { adoptDarkFigures } from "./ui/dark-figures.js";

adoptDarkFigures();
render(<App />, document.getElementById("app") as HTMLElement);
void restore().then(() => startSolving());
