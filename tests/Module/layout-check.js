// Runs in a page around the report's frames, and writes what is wrong with their layout into that page.
addEventListener('load', () => {
    const faults = [];
    let labels = 0;
    for (const frame of document.querySelectorAll('iframe')) {
        const page = frame.contentDocument;
        const fault = text => faults.push(`${frame.title}: ${text}`);
        if (page.documentElement.scrollWidth > page.documentElement.clientWidth) fault('the page is wider than the screen');
        if (page.querySelector('script, link, img, [src], [href]')) fault('the page is not self-contained');
        for (const svg of page.querySelectorAll('svg')) {
            const edge = svg.getBoundingClientRect();
            const boxes = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
            labels += boxes.length;
            boxes.forEach(([text, a], index) => {
                if (a.left < edge.left || a.right > edge.right || a.top < edge.top || a.bottom > edge.bottom) fault(`'${text}' is cut off`);
                if (Math.min(a.height, a.width * 3) < 9) fault(`'${text}' is too small to read`);
                for (const [other, b] of boxes.slice(index + 1)) {
                    if (a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1) fault(`'${text}' overlaps '${other}'`);
                }
            });
        }
    }
    const title = document.querySelector('iframe').contentDocument.querySelector('h1').textContent;
    document.body.textContent = JSON.stringify({ labels, faults, title });
});
