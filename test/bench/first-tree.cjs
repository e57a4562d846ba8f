// Loaded before an app with `electron -r`. Prints a line once the window has painted a node of a tree, and exits.
const { app } = require('electron');

const PAINTED = `new Promise((done) => {
  const look = () => (document.querySelector('[role=treeitem]') ? setTimeout(done) : requestAnimationFrame(look));
  requestAnimationFrame(look);
})`;

app.on('browser-window-created', (_event, { webContents }) => {
  webContents.once('dom-ready', async () => {
    await webContents.mainFrame.executeJavaScript(PAINTED);
    console.log('painted');
    app.exit(0);
  });
});
