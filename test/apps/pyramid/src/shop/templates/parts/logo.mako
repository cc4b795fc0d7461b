<b>The plain logo</b>
