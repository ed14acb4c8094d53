import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import { App } from './app';
import './page.css';

render(<App />, document.getElementById('root') as HTMLElement);
