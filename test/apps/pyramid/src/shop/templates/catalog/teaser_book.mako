<p>New books.</p>
