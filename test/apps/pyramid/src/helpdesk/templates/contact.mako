<p>Write to us.</p>
