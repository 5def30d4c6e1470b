"""What a report says, as blocks. The HTML, the PDF and the page are all written from these."""
