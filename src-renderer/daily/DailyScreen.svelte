<div class="screen"><div class="toolbar"><h1>Day to day</h1></div></div>
