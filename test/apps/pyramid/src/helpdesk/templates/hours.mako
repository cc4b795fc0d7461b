<p>Nine to five.</p>
