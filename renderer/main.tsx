import '@fontsource-variable/inter/index.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { connectToMainProcess } from './shell/events';

connectToMainProcess();

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
