<div class="screen"><div class="toolbar"><h1>Print</h1></div></div>
