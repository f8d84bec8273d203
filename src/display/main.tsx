document.body.textContent = "Reefline";
