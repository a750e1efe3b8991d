import { createRoot } from 'react-dom/client';
import iconUrl from '../resources/icon.svg';
import { DESKTOP_HOST_KEY, type Host } from '../shared/host';
import { browserHost } from './host/browser-host';
import { App } from './shell/App';
import { Studio } from './state/studio';
import './styles/index.css';

// Vite writes an icon that the HTML names to a file of its own, and the page must be self-contained.
document.querySelector('link[rel=icon]')?.setAttribute('href', iconUrl);

const host = (window as { [DESKTOP_HOST_KEY]?: Host })[DESKTOP_HOST_KEY] ?? browserHost;
const root = document.getElementById('root');
if (root) createRoot(root).render(<App studio={new Studio(host)} />);
