import { render } from "preact";
import "../styles/dashboard.css";
import { App } from "./shell/App";

render(<App />, document.body);
